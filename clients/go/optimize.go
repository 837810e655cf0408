// Optimises a small account. Usage: optimize [BUDGET_MICROS]
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"time"

	pb "example.com/budget/gen/budgetv1"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
)

var account = &pb.Account{Landscapes: []*pb.Landscape{
	{Subject: &pb.Landscape_Keyword{Keyword: "shoes"}, Points: []*pb.Point{
		{BidMicros: 1_000_000, CostMicros: 1_000_000, Clicks: 1},
		{BidMicros: 2_000_000, CostMicros: 4_000_000, Clicks: 2},
	}},
	{Subject: &pb.Landscape_Keyword{Keyword: "boots"}, Points: []*pb.Point{
		{BidMicros: 1_500_000, CostMicros: 3_000_000, Clicks: 2},
	}},
}}

func describe(plan *pb.Plan) string {
	return fmt.Sprintf("%s: %.2f clicks for %.2f", plan.Strategy, plan.Clicks, float64(plan.SpendMicros)/1e6)
}

func optimize(address string, budgetMicros int64) (*pb.OptimizeResult, error) {
	conn, err := grpc.Dial(address, grpc.WithInsecure())
	if err != nil {
		return nil, err
	}
	defer conn.Close()

	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	if key := os.Getenv("BUDGET_API_KEY"); key != "" {
		ctx = metadata.AppendToOutgoingContext(ctx, "x-api-key", key)
	}
	stream, err := pb.NewBudgetServiceClient(conn).Optimize(ctx, &pb.OptimizeRequest{Account: account, BudgetMicros: &budgetMicros})
	if err != nil {
		return nil, err
	}
	for {
		response, err := stream.Recv()
		if err == io.EOF {
			return nil, errors.New("the stream ended without a result")
		} else if err != nil {
			return nil, err
		}
		// With tens of thousands of keywords there are also BidPage events: see docs/api.md.
		switch event := response.Event.(type) {
		case *pb.OptimizeResponse_Plan:
			fmt.Println("so far", describe(event.Plan))
		case *pb.OptimizeResponse_Result:
			return event.Result, nil
		}
	}
}

func explain(failure *status.Status) {
	log.Println("failed:", failure.Message())
	for _, detail := range failure.Details() {
		switch detail := detail.(type) {
		case *errdetails.ErrorInfo:
			log.Println("reason:", detail.Reason)
		case *errdetails.BadRequest:
			for _, violation := range detail.FieldViolations {
				log.Println("field:", violation.Field)
			}
		}
	}
}

func main() {
	log.SetFlags(0)
	address, budgetMicros := "127.0.0.1:5050", int64(5_000_000)
	if given := os.Getenv("BUDGET_ADDRESS"); given != "" {
		address = given
	}
	if len(os.Args) > 1 {
		var err error
		if budgetMicros, err = strconv.ParseInt(os.Args[1], 10, 64); err != nil {
			log.Fatal(err)
		}
	}

	result, err := optimize(address, budgetMicros)
	if err != nil {
		explain(status.Convert(err))
		os.Exit(1)
	}
	for _, plan := range result.Plans {
		fmt.Println("final", describe(plan))
		if plan.Strategy == pb.Strategy_STRATEGY_FIXED {
			for _, bid := range plan.Mix[0].Bids {
				fmt.Printf("  bid %.2f on %s\n", float64(bid.BidMicros)/1e6, bid.Keyword)
			}
		}
	}
	fmt.Printf("no plan wins more than %.2f clicks\n", result.UpperBound)
}

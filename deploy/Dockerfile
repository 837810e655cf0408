# One image holds all four services, since they must come from the same release. Its argument picks one.
#   docker build -f deploy/Dockerfile -t budget:0.1.0 .
# What is published is portable, so it is built on the builder's own platform whatever the image's.
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0-noble AS build
WORKDIR /src

# .ci/steps/image replays these COPY and RUN lines, so keep each on one line and its paths relative.
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY protos protos/
COPY services services/
RUN dotnet publish services/gateway --output app -p:UseAppHost=false
RUN dotnet publish services/landscape --output app -p:UseAppHost=false
RUN dotnet publish services/uniform --output app -p:UseAppHost=false
RUN dotnet publish services/exact --output app -p:UseAppHost=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
WORKDIR /app
COPY --from=build /src/app ./

# 48 MB, in hexadecimal. A virtual machine may hide the cache that .NET would size this by.
ENV DOTNET_GCgen0size=3000000

# The base image's own user, by number so that Kubernetes can tell that it is not root.
USER 1654
ENTRYPOINT ["dotnet"]
CMD ["Budget.Gateway.dll"]

using System.CommandLine;
using Budget.Cli.Terminal;

namespace Budget.Cli.Commands;

/// <summary>What <c>--help</c> prints.</summary>
internal static class Help
{
    private const int TermWidth = 23;

    public static void Write(Page page, Command command)
    {
        page.Paragraph(command.Description!);
        page.Heading("Usage");
        if (command is not ToolCommand chosen)
        {
            page.Code("budget COMMAND [options]");
            page.Code("budget COMMAND --help");
            page.Code("budget --version");
            page.Heading("Commands");
            page.Definitions(command.Subcommands.Select(each => (each.Name, each.Description!.Split(". ")[0].TrimEnd('.') + ".")));
            page.Heading("Example");
            page.Code(((ToolCommand)command.Subcommands[0]).Examples[0]);
            return;
        }

        page.Code(string.Join(' ', ["budget", chosen.Name, .. chosen.Arguments.Select(Synopsis), "[options]"]));
        page.Gap();
        page.Definitions(chosen.Arguments.Select(argument => (argument.Name.PadRight(TermWidth), argument.Description!)));
        foreach (var section in chosen.Sections.GroupBy(section => section.Heading))
        {
            page.Heading(section.Key);
            page.Definitions(
                section.SelectMany(part => part.Options).Select(option => (Term(option).PadRight(TermWidth), option.Description!)));
        }

        page.Heading(chosen.Examples.Count == 1 ? "Example" : "Examples");
        foreach (string example in chosen.Examples)
        {
            page.Code(example);
        }
    }

    private static string Synopsis(Argument argument)
    {
        string name = argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string Term(Option option) =>
        option.ValueType == typeof(bool) ? option.Name : $"{option.Name} {option.HelpName ?? "VALUE"}";
}

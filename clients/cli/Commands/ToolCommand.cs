using System.CommandLine;

namespace Budget.Cli.Commands;

/// <summary>A command of the tool. Its options stand under headings in its help, which ends with examples.</summary>
internal abstract class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    private readonly List<(string, Option[])> sections = [];

    /// <summary>Command lines that run from the root of a checkout.</summary>
    public IReadOnlyList<string> Examples => examples;

    public IReadOnlyList<(string Heading, Option[] Options)> Sections => sections;

    /// <summary>Returns the exit code.</summary>
    public abstract Task<int> RunAsync(ParseResult line, Session session);

    public void Section(string heading, params Option[] options) => Section(heading, _ => Array.ForEach(options, Options.Add));

    public void Section(string heading, Action<Command> add)
    {
        int before = Options.Count;
        add(this);
        sections.Add((heading, [.. Options.Skip(before)]));
    }
}

namespace Budget.EndToEnd.Tests;

internal static class Docs
{
    /// <summary>A page of the checkout in which the tests were built.</summary>
    public static string Read(string path)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Budget.sln")))
        {
            root = root.Parent!;
        }

        return File.ReadAllText(Path.Combine(root.FullName, path));
    }
}

// Prints renyi.h for the C# sources under a folder.
using System.Reflection;
using HeaderGenerator;
using Microsoft.CodeAnalysis.CSharp;

if (args is not [string folder])
{
    Console.Error.WriteLine("Usage: HeaderGenerator SOURCE_FOLDER");
    return 2;
}

var sources = Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
    .Order(StringComparer.Ordinal)
    .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot());
Assembly self = Assembly.GetExecutingAssembly();
using var template = new StreamReader(self.GetManifestResourceStream("renyi.h.in")!);
try
{
    Console.Write(template.ReadToEnd()
        .Replace("@VERSION@", self.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion)
        .Replace("@DECLARATIONS@", new Declarations(sources).Render()));
    return 0;
}
catch (NotSupportedException problem)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}

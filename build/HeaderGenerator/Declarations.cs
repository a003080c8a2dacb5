using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HeaderGenerator;

/// <summary>The C declarations of the exports, and of every enum and struct that they reach.</summary>
internal sealed class Declarations(IEnumerable<SyntaxNode> sources)
{
    private const string Indent = "    ";

    private static readonly Dictionary<string, string> Primitives = new()
    {
        ["void"] = "void",
        ["sbyte"] = "char",
        ["byte"] = "uint8_t",
        ["int"] = "int32_t",
        ["long"] = "int64_t",
        ["ulong"] = "uint64_t",
        ["double"] = "double",
    };

    private readonly BaseTypeDeclarationSyntax[] types = [.. sources.SelectMany(s => s.DescendantNodes().OfType<BaseTypeDeclarationSyntax>())];
    private readonly HashSet<string> declared = [];
    private readonly List<string> enums = [];
    private readonly List<string> structs = [];

    public string Render()
    {
        // Rendering the functions is what collects the enums and structs, each after those that it needs.
        string[] functions = [.. types.OfType<ClassDeclarationSyntax>().SelectMany(Section)];
        return string.Join("\n\n", [Layout.Heading("Enumerations."), .. enums, Layout.Heading("Structs."), .. structs, .. functions]);
    }

    private IEnumerable<string> Section(ClassDeclarationSyntax owner)
    {
        string[] exports = [.. owner.Members.OfType<MethodDeclarationSyntax>().Where(m => EntryPoint(m) != null).Select(Function)];
        return exports.Length == 0 ? [] : [Layout.Heading(new DocComment(owner).Summary), .. Constants(owner), .. exports];
    }

    private static IEnumerable<string> Constants(ClassDeclarationSyntax owner) =>
        from field in owner.Members.OfType<FieldDeclarationSyntax>()
        where field.Modifiers.Any(SyntaxKind.PublicKeyword) && field.Modifiers.Any(SyntaxKind.ConstKeyword)
        from variable in field.Declaration.Variables
        select $"{Comment("", field)}enum {{ RENYI_{Snake(variable.Identifier.ValueText).ToUpperInvariant()} = {variable.Initializer!.Value} }};";

    private string Function(MethodDeclarationSyntax method)
    {
        string name = EntryPoint(method)!;
        var docs = new DocComment(method);
        List<string> parameters = [];
        List<(string, string)> notes = [];
        foreach (ParameterSyntax parameter in method.ParameterList.Parameters)
        {
            string parameterName = Snake(parameter.Identifier.ValueText);
            parameters.Add(Declare(parameter.Type!, parameterName, parameter.AttributeLists));
            if (docs.Parameter(parameter.Identifier.ValueText) is string note)
            {
                notes.Add((parameterName, note));
            }
            else if (parameter.Type is PointerTypeSyntax)
            {
                throw new NotSupportedException($"{name}: give the direction and length of {parameterName} in a <param> comment.");
            }
        }
        return Layout.Comment("", docs.Summary, notes)
            + Layout.Prototype(Declare(method.ReturnType, name, method.AttributeLists), parameters);
    }

    private string Declare(TypeSyntax type, string name, SyntaxList<AttributeListSyntax> attributes = default)
    {
        string qualifier = Find(attributes, "Const") == null ? "" : "const ";
        switch (type)
        {
            case PointerTypeSyntax pointer:
                return qualifier + Declare(pointer.ElementType, "*" + name);
            case FunctionPointerTypeSyntax function:
                TypeSyntax[] signature = [.. function.ParameterList.Parameters.Select(p => p.Type)];
                string arguments = string.Join(", ", signature[..^1].Select(t => Declare(t, "")));
                return Declare(signature[^1], $"(*{name})({(arguments == "" ? "void" : arguments)})");
            default:
                return $"{TypeName(type)} {name}".TrimEnd();
        }
    }

    private string TypeName(TypeSyntax type)
    {
        string name = type.GetLastToken().ValueText;
        if (Primitives.TryGetValue(name, out string? primitive))
        {
            return primitive;
        }
        string cName = "renyi_" + Snake(name);
        if (declared.Add(name))
        {
            switch (types.Where(t => t.Identifier.ValueText == name && t.Modifiers.Any(SyntaxKind.PublicKeyword)).ToArray())
            {
                case [EnumDeclarationSyntax { BaseList: null } enumeration]:
                    enums.Add(Enum(enumeration, cName));
                    break;
                case [StructDeclarationSyntax { AttributeLists: [], ParameterList: null } structure]:
                    structs.Add(Struct(structure, cName));
                    break;
                default:
                    throw new NotSupportedException($"{name} has no C form: it must name exactly one plain, public enum or struct.");
            }
        }
        return cName;
    }

    private static string Enum(EnumDeclarationSyntax enumeration, string name)
    {
        var members = enumeration.Members.Select(member =>
        {
            string constant = $"{name}_{Snake(member.Identifier.ValueText)}".ToUpperInvariant();
            ExpressionSyntax value = member.EqualsValue?.Value ?? throw new NotSupportedException($"{constant} needs an explicit value.");
            return $"{Comment(Indent, member)}{Indent}{constant} = {value}";
        });
        return $"{Comment("", enumeration)}typedef int32_t {name};\nenum {{\n{string.Join(",\n", members)}\n}};";
    }

    private string Struct(StructDeclarationSyntax structure, string name)
    {
        var fields =
            from field in structure.Members.OfType<FieldDeclarationSyntax>()
            where !field.Modifiers.Any(SyntaxKind.StaticKeyword) && !field.Modifiers.Any(SyntaxKind.ConstKeyword)
            from variable in field.Declaration.Variables
            let declarator = Snake(variable.Identifier.ValueText) + variable.ArgumentList
            select $"{Comment(Indent, field)}{Indent}{Declare(field.Declaration.Type, declarator, field.AttributeLists)};\n";
        return $"{Comment("", structure)}typedef struct {name} {{\n{string.Concat(fields)}}} {name};";
    }

    private static string Comment(string indent, SyntaxNode node) => Layout.Comment(indent, new DocComment(node).Summary, []);

    private static string? EntryPoint(MethodDeclarationSyntax method) =>
        Find(method.AttributeLists, "UnmanagedCallersOnly")?.ArgumentList?.Arguments
            .SingleOrDefault(a => a.NameEquals?.Name.Identifier.ValueText == "EntryPoint")?.Expression.GetFirstToken().ValueText;

    private static AttributeSyntax? Find(SyntaxList<AttributeListSyntax> lists, string name) =>
        lists.SelectMany(list => list.Attributes).FirstOrDefault(a => a.Name.ToString() == name);

    private static string Snake(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}

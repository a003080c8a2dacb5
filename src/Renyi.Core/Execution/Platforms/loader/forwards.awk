# Writes the loader's exports, from the prototypes in renyi.h. When no build can be loaded, a function that returns text,
# such as renyi_initialize, gives the reason; one that returns a status gives a failure; and any other gives 0.
{ sub(/\r$/, "") }
/^[a-z][a-z0-9_ ]*[ *]renyi_[a-z0-9_]+\(/ && !/^typedef/ { prototype = " " }
prototype != "" { prototype = prototype $0 }
prototype != "" && /\);$/ {
    match(prototype, /renyi_[a-z0-9_]+\(/)
    type = substr(prototype, 2, RSTART - 2)
    name = substr(prototype, RSTART, RLENGTH - 1)
    parameters = substr(prototype, RSTART + RLENGTH)
    sub(/\);$/, "", parameters)
    arguments = ""
    count = parameters == "void" ? 0 : split(parameters, each, ",")
    for (i = 1; i <= count; i++) {
        sub(/.*[ *]/, "", each[i])
        arguments = arguments (i > 1 ? ", " : "") each[i]
    }
    on_failure = type ~ /char/ ? "failure_reason()" : type ~ /renyi_status/ ? "RENYI_STATUS_OUT_OF_MEMORY" : "0"
    hide = hide "#define " name " declared_" name "\n"
    forwards = forwards "#undef " name "\nFORWARD(" type ", " name ", (" parameters "), (" arguments "), " on_failure ")\n"
    prototype = ""
}
# The prototypes are renamed because MSVC will not export a function that was first declared without dllexport.
END { printf "#include \"loader.h\"\n%s#include <renyi.h>\n%s", hide, forwards }

// Stand-ins for bazel_skylib's helpers on paths, shell words and version numbers.

export const PATHS = `
def _is_absolute(path):
    return path.startswith("/") or len(path) > 2 and path[1] == ":"

def _join(path, *others):
    for other in others:
        path = other if _is_absolute(other) or not path else path.removesuffix("/") + "/" + other
    return path

def _dirname(p):
    folder = p[:p.rfind("/") + 1]
    return folder.rstrip("/") or folder[:1]

def _parts(path):
    parts = []
    for part in path.split("/"):
        if part != "..":
            parts += [] if part in ("", ".") else [part]
        elif parts and parts[-1] != "..":
            parts.pop()
        elif not path.startswith("/"):
            parts.append(part)
    return parts

def _normalize(path):
    slashes = len(path) - len(path.lstrip("/"))
    return "/" * (1 if slashes > 2 else slashes) + "/".join(_parts(path)) or "."

def _is_normalized(str, look_for_same_level_references = True):
    parts = str.split("/")
    return ".." not in parts and not (look_for_same_level_references and "." in parts)

def _starts_with(path_a, path_b):
    prefix = _parts(path_b)
    return not path_b or path_a.startswith("/") == path_b.startswith("/") and _parts(path_a)[:len(prefix)] == prefix

def _relativize(path, start):
    if not _starts_with(path, start):
        fail("%r is not below %r" % (path, start))
    return "/".join(_parts(path)[len(_parts(start)):]) or _normalize(path)

def _split_extension(p):
    dot = p.rfind(".")
    return (p[:dot], p[dot:]) if dot > p.rfind("/") + 1 else (p, "")

paths = namespace(
    basename = lambda p: p.split("/")[-1],
    dirname = _dirname,
    is_absolute = _is_absolute,
    is_normalized = _is_normalized,
    join = _join,
    normalize = _normalize,
    relativize = _relativize,
    replace_extension = lambda p, new_extension: _split_extension(p)[0] + new_extension,
    split_extension = _split_extension,
    starts_with = _starts_with,
)
`;

export const SHELL = String.raw`
def _quote(s):
    return "'%s'" % "'\\''".join(s.split("'"))

shell = namespace(
    quote = _quote,
    array_literal = lambda iterable: "(%s)" % " ".join([_quote(str(item)) for item in iterable]),
)
`;

export const VERSIONS = `
def _parse(bazel_version):
    rest = bazel_version.lstrip("0123456789.")
    release = bazel_version[:len(bazel_version) - len(rest)]
    return tuple([int(number) for number in release.split(".")]) if release else (999999,) * 3

versions = namespace(
    parse = _parse,
    is_at_least = lambda threshold, version: _parse(threshold) <= _parse(version),
    is_at_most = lambda threshold, version: _parse(version) <= _parse(threshold),
)
`;

"""Fetches images from outside the workspace."""

def _icon_pack_impl(repository_ctx):
    attr = repository_ctx.attr
    repository_ctx.download_and_extract(attr.urls, integrity = attr.integrity, stripPrefix = attr.strip_prefix)
    repository_ctx.file("BUILD.bazel", """\
load("@rules_sprite//sprite:defs.bzl", "sprite_library")

sprite_library(name = "icons", srcs = glob(["**/*.svg"]), visibility = ["//visibility:public"])
""")

icon_pack = repository_rule(
    implementation = _icon_pack_impl,
    doc = """Downloads an archive of icons, and offers them as the {rule}`sprite_library` `@<name>//:icons`.

    :::{tip}
    With Bzlmod, the {obj}`sprite.pack` tag does the same and lets modules share a pack.
    :::
    """,
    attrs = {
        "urls": attr.string_list(doc = "Mirrors of the archive, tried in order.", mandatory = True),
        "integrity": attr.string(doc = "The archive's checksum, in Subresource Integrity form."),
        "strip_prefix": attr.string(doc = "A folder to remove from the start of each path."),
    },
    environ = ["SPRITE_MIRROR"],
)

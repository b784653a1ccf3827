"""Sets rules_sprite up from `MODULE.bazel`."""

load(":repositories.bzl", "icon_pack")

def _sprite_impl(module_ctx):
    for module in module_ctx.modules:
        for pack in module.tags.pack:
            icon_pack(name = pack.name, urls = pack.urls, integrity = pack.integrity)

_toolchain = tag_class(
    doc = "Chooses the version of `spritec`. The root module's choice wins.",
    attrs = {"version": attr.string(doc = "A release, such as `3.2.1`.", mandatory = True)},
)

_pack = tag_class(
    doc = "Makes a repository from an archive of icons, as {obj}`icon_pack` does.",
    attrs = {
        "name": attr.string(doc = "The name to give to `use_repo`.", mandatory = True),
        "urls": attr.string_list(doc = "Mirrors of the archive, tried in order.", mandatory = True),
        "integrity": attr.string(doc = "The archive's checksum."),
    },
)

sprite = module_extension(
    implementation = _sprite_impl,
    doc = "Fetches the `spritec` tool and icon packs.",
    tag_classes = {"toolchain": _toolchain, "pack": _pack},
)

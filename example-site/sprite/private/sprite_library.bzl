"""The sprite_library rule."""

load("//sprite:providers.bzl", "SpriteInfo")
load(":attributes.bzl", "SOURCE_ATTRIBUTES", "deps_attribute")

def _sprite_library_impl(ctx):
    images = depset(ctx.files.srcs, transitive = [dep[SpriteInfo].images for dep in ctx.attr.deps])
    return [SpriteInfo(images = images, license = ctx.attr.license)]

sprite_library = rule(
    implementation = _sprite_library_impl,
    doc = """Groups images so that several sheets can share them.

    A library packs nothing by itself. List it in {attr}`sprite_sheet.deps`.
    """,
    attrs = SOURCE_ATTRIBUTES | {
        "deps": deps_attribute("library"),
        "license": attr.string(doc = "The SPDX identifier of the images' licence, for {obj}`sprite_licenses`."),
    },
    provides = [SpriteInfo],
)

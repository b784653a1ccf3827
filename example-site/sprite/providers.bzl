"""What sprite rules hand to one another. Use these to write {doc}`rules of your own </guides/custom-rules>`."""

def _sprite_info_init(images, *, license = ""):
    """Checks the fields.

    Args:
        images: {type}`depset[File] | list[File]` The images.
        license: {type}`str` An SPDX identifier.
    """
    return {"images": depset(images) if type(images) == "list" else images, "license": license}

SpriteInfo, _new_sprite_info = provider(
    doc = "Images that are not packed yet.",
    fields = {
        "images": "{type}`depset[File]` The images of a target and of all its dependencies.",
        "license": "{type}`str` The SPDX identifier of the target's own images, or empty.",
    },
    init = _sprite_info_init,
)

SheetInfo = provider(
    doc = "A packed {term}`sheet`.",
    fields = {
        "image": "{type}`File` The sheet at normal density.",
        "manifest": "{type}`File` Its {term}`manifest`.",
    },
)

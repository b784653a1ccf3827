"""Limits of the `spritec` tool."""

#: The formats that {attr}`sprite_sheet.format` takes.
FORMATS = ["png", "webp", "avif"]

MAX_SHEET_SIZE = 4096  #: The widest texture, in pixels, that every supported device can load.

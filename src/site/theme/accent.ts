// One colour cannot be legible on both white and near-black. So each scheme gets the shade nearest to the
// user's that has WCAG's contrast against the least favourable surface that accented text stands on.

type Color = readonly number[];

const BLACK = 0;
const WHITE = 255;
const LEAST_CONTRAST = 4.5;
const STEPS = 100;

/** A little beyond `--accent-soft` over `--surface` in variables.css, whatever the accent. */
const DARKEST_LIGHT_SURFACE = "#dcdcde";
const LIGHTEST_DARK_SURFACE = "#38393d";

/** Sets `--accent` to shades of `accent`, which is `#rgb` or `#rrggbb`. */
export function accentStylesheet(accent: string): string {
  const color = parseColor(accent);
  const light = legibleShade(color, parseColor(DARKEST_LIGHT_SURFACE), BLACK);
  const dark = legibleShade(color, parseColor(LIGHTEST_DARK_SURFACE), WHITE);
  return `:root {\n  --accent: light-dark(${formatColor(light)}, ${formatColor(dark)});\n}\n`;
}

function legibleShade(color: Color, surface: Color, extreme: number): Color {
  let shade = color;
  for (let step = 1; step <= STEPS && contrast(shade, surface) < LEAST_CONTRAST; step++) {
    shade = color.map((channel) => Math.round(channel + ((extreme - channel) * step) / STEPS));
  }
  return shade;
}

function contrast(a: Color, b: Color): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(color: Color): number {
  const [red = 0, green = 0, blue = 0] = color
    .map((channel) => channel / WHITE)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function parseColor(hex: string): Color {
  const digits = hex.length === "#rgb".length ? hex.slice(1).replace(/./g, "$&$&") : hex.slice(1);
  return [...Buffer.from(digits, "hex")];
}

const formatColor = (color: Color) => `#${Buffer.from(color).toString("hex")}`;

import emojiByName from "markdown-it-emoji/lib/data/full.mjs";

/** The character for one of GitHub's shortcodes, such as `warning`. */
export const emojiNamed = (name: string) => (Object.hasOwn(emojiByName, name) ? emojiByName[name] : undefined);

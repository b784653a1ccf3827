- id: bzldoc-markdown
  name: Update the Markdown API docs
  description: Writes the Markdown docs of the .bzl files again. It fails when that changes a page.
  language: node
  entry: bzldoc extract --format markdown
  args: [--out, docs/api]
  # One file's change can alter the page of any that loads it, so the hook always takes them all.
  pass_filenames: false
  files: \.(bzl|scl|md)$|(^|/)(bzldoc\.toml|MODULE\.bazel)$

- id: bzldoc-markdown-check
  name: Check the Markdown API docs
  description: Fails on a stale, missing or left-over page, and writes nothing.
  language: node
  entry: bzldoc extract --format markdown --check
  args: [--out, docs/api]
  pass_filenames: false
  files: \.(bzl|scl|md)$|(^|/)(bzldoc\.toml|MODULE\.bazel)$

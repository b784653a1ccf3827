import type { Diagnostic } from "../support/diagnostics.js";
import { relativePosix } from "../support/paths.js";

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** The workflow command with which GitHub Actions shows a diagnostic at its line in a pull request. */
export function annotation({ severity, code, message, position }: Diagnostic, checkout: string): string {
  const file = escapeProperty(relativePosix(checkout, position.path));
  return `::${severity} file=${file},line=${position.line},col=${position.column},title=${code}::${escapeMessage(message)}`;
}

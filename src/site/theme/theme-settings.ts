/** Paths are absolute. */
export interface ThemeSettings {
  readonly siteTitle: string;
  /** Each file in it replaces the default theme's file of that name, or is published beside them. */
  readonly folder?: string;
  readonly logo?: string;
  /** `#rgb` or `#rrggbb`. */
  readonly accent?: string;
  /** Style sheets that follow the theme's own. */
  readonly css: readonly string[];
  readonly repositoryUrl?: string;
}

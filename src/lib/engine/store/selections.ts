// What each recipe last selected for a target, by keyed hashes.

export interface SelectionPage {
  target: string;
  recipeKey: string;
  items: unknown[];
}

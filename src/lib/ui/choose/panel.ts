import type { FormValues } from '../form/values';
import type { Catalogue } from './catalogue';

/** A panel keeps no choice of its own: it reads the lines of `values.query`, and writes them. */
export interface PanelProps {
  catalogue: Catalogue;
  values: FormValues;
  /** The index of the line that the user last turned to. */
  picked: number;
  onpick(index: number): void;
  onchange(changes: Partial<FormValues>): void;
}

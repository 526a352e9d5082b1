import { brand } from '../brand.js';
import { Composition } from './composition.js';

/** Children that all start at zero and play together. Later ones lie above earlier ones. */
export class Stack extends Composition {
  static {
    brand(this, 'Stack');
  }
}

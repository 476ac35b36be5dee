// Both AssemblyScript and TypeScript, so that the kernels have these as constants.

/** A posting is a product's number, then 3 bits for how often the term occurs and 6 for the field's length. */
export const DOC_SHIFT = 9
export const SHAPE_MASK = (1 << DOC_SHIFT) - 1

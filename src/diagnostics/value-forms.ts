/** The part of the catalogue for `do` arms, comprehensions and `using`. */

export const valueForms: Record<string, never> = {};

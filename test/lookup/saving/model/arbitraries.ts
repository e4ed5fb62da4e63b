import fc from 'fast-check';

export const oneOf = (values) => fc.noBias(fc.constantFrom(...values));
export const index = fc.noBias(fc.nat(11));
export const flag = fc.noBias(fc.boolean());
/** A step: a method's name, and its arguments. */
export const weighted = (weight, method, ...args) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(method), ...args),
});

// The package offers its own source as its types, which does not compile under this project's
// settings.
export default class Constrainautor {
  constructor(mesh: object);
  constrainAll(edges: readonly (readonly [number, number])[]): this;
}

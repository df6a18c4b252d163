// Declared, so that the compiler does not infer types from megabytes of coordinates.
declare module 'world-atlas/land-50m.json' {
  const topology: object
  export default topology
}
declare module 'world-atlas/land-10m.json' {
  const topology: object
  export default topology
}

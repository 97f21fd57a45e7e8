// A module of its own, so that a viewer that is given its file never downloads it.

export { default as sound } from "../generated/samples/railway.ifc";
export { default as faulty } from "../generated/samples/railway-with-faults.ifc";
export { default as road } from "../generated/samples/road.ifc";

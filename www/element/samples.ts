// A module of its own, so that only those who ask for a sample download it.

export { default as sound } from "../../pkg/samples/railway.ifc";
export { default as faulty } from "../../pkg/samples/railway-with-faults.ifc";

// The samples that the viewer offers.

export const SAMPLES = {
  sound: { caption: "Sample railway", standard: "tsi-inf" },
  faulty: { caption: "Sample with errors", standard: undefined },
  road: { caption: "Sample road", standard: "aashto-us" },
} as const;

function isSample(name: string | undefined): name is keyof typeof SAMPLES {
  return Object.hasOwn(SAMPLES, name ?? "");
}

export async function sampleFile(name: string): Promise<File> {
  if (!isSample(name)) throw new Error(`There is no sample "${name}". There are ${Object.keys(SAMPLES).join(", ")}.`);
  const texts = await import("./samples.js").catch(() => Promise.reject(new Error("The sample could not be fetched.")));
  return new File([texts[name]], `${SAMPLES[name].caption}.ifc`);
}

/** The standard that a sample was designed to. */
export function sampleStandard(name: string | undefined): string | undefined {
  return isSample(name) ? SAMPLES[name].standard : undefined;
}

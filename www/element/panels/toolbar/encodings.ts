// The encodings on offer for text that is not UTF-8.

import type { Option } from "../../templates.js";

export const ENCODINGS: Option[] = [
  { value: "windows-1252", caption: "Western (Windows-1252)" },
  { value: "windows-1250", caption: "Central European" },
  { value: "windows-1251", caption: "Cyrillic (Windows-1251)" },
  { value: "windows-1253", caption: "Greek" },
  { value: "windows-1254", caption: "Turkish" },
  { value: "windows-1255", caption: "Hebrew" },
  { value: "windows-1256", caption: "Arabic" },
  { value: "windows-1257", caption: "Baltic" },
  { value: "windows-874", caption: "Thai" },
  { value: "shift_jis", caption: "Japanese (Shift-JIS)" },
  { value: "gbk", caption: "Chinese (GBK)" },
  { value: "big5", caption: "Chinese (Big5)" },
  { value: "euc-kr", caption: "Korean" },
];

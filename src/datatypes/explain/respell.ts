/**
 * Guesses at what a value in a local or careless spelling was meant to be. The guesses may be wild: only those that
 * prove valid are shown, and where two readings are possible, as with 03/04/2021, both are.
 */
import type { PrimitiveName } from "../values/index.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const TIME = /(?:^|[T ,]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/i;

function twoDigits(value: string | number): string {
  return String(value).padStart(2, "0");
}

function respellBoolean(text: string): string[] {
  if (/^(?:true|t|yes|y|on)$/i.test(text)) return ["true"];
  return /^(?:false|f|no|n|off)$/i.test(text) ? ["false"] : [];
}

/** Reads `mark` as the decimal mark, and the other of point and comma as a separator of groups. */
function withDecimalMark(text: string, mark: "." | ","): string[] {
  const [whole = "", fraction = "", ...more] = text.split(mark);
  if (more.length > 0 || !/^[+-]?(?:\d*|[1-9]\d{0,2}(?:\D\d{2,3})*\D\d{3})$/.test(whole)) return [];
  const digits = whole.replace(/(?<=\d)[\s.,'’_]/g, "");
  return [fraction === "" ? digits : `${digits}.${fraction}`, ...(/^0+$/.test(fraction) ? [digits] : [])];
}

function respellNumber(text: string): string[] {
  const plain = text.replace("−", "-").replace(/\s?[\p{Sc}%]\s?|^[A-Z]{3} | [A-Z]{3}$/u, "");
  if (/^[+-]?(?:inf|infinity|∞)$/i.test(plain)) return [plain.startsWith("-") ? "-INF" : "INF"];
  if (/^nan$/i.test(plain)) return ["NaN"];
  if (/^[+-]?[\d.]+e[+-]?\d{1,2}$/i.test(plain)) {
    return [Number(plain).toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 21 })];
  }
  return [...withDecimalMark(plain, ","), ...withDecimalMark(plain, ".")];
}

function respellDate(text: string): string[] {
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.match(/\d+|\p{L}{3,}/gu) ?? [];
  if (parts.length !== 3) return [];
  const [a, b, c] = parts as [string, string, string];
  const date = (year: string, month: string, day: string) =>
    `${year}-${twoDigits(MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1 || month)}-${twoDigits(day)}`;
  if (/^\d{4}$/.test(a)) return [date(a, b, c)];
  // With points between the parts, the day comes first everywhere.
  return /^\d+\./.test(text) ? [date(c, b, a)] : [date(c, b, a), date(c, a, b)];
}

/** Splits a text into the time at its end, correctly spelt, and what comes before that. */
function splitTime(text: string): { before: string; time: string | undefined } {
  const match = TIME.exec(text);
  if (match === null) return { before: text, time: undefined };
  const [, hour, minute, second = "00", fraction, half, zone = ""] = match;
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : zone && "Z";
  const time = `${twoDigits(hours)}:${minute!}:${second}${fraction === undefined ? "" : `.${fraction}`}${offset}`;
  return { before: text.slice(0, match.index), time };
}

function respellDateOrTime(kind: PrimitiveName, text: string): string[] {
  const { before, time } = splitTime(text.replace(/^(\d{8})T?(\d\d)(\d\d)(\d\d)/, "$1T$2:$3:$4"));
  const dates = respellDate(before);
  switch (kind) {
    case "dateTime":
      return dates.map((date) => `${date}T${time ?? "00:00:00"}`);
    case "time":
      return time === undefined ? [] : [time];
    case "gYear":
      return dates.map((date) => date.slice(0, 4));
    case "gYearMonth":
      return [...dates, ...respellDate(/^\d{4}/.test(text) ? `${text}-1` : `1.${text}`)].map((date) =>
        date.slice(0, 7),
      );
    default:
      return dates;
  }
}

function respellDuration(text: string): string[] {
  const clock = /^(\d+):(\d\d)(?::(\d\d))?$/.exec(text);
  if (clock !== null) return [`PT${Number(clock[1])}H${Number(clock[2])}M${Number(clock[3] ?? 0)}S`];
  const duration = text
    .toUpperCase()
    .replace(",", ".")
    .replace(/^(-?)P?/, "$1P");
  if (/^P\d+W$/.test(duration)) return [`P${Number(duration.slice(1, -1)) * 7}D`];
  return [duration.includes("T") ? duration : duration.replace(/\d+H|(?:\d+M)?[\d.]+S/, "T$&")];
}

export function respell(kind: PrimitiveName | undefined, text: string): string[] {
  switch (kind) {
    case "boolean":
      return respellBoolean(text);
    case "decimal":
    case "float":
    case "double":
      return respellNumber(text);
    case "dateTime":
    case "date":
    case "time":
    case "gYear":
    case "gYearMonth":
      return respellDateOrTime(kind, text);
    case "gMonth":
      return [`--${twoDigits(text.replaceAll("-", ""))}`];
    case "gDay":
      return [`---${twoDigits(text.replaceAll("-", ""))}`];
    case "gMonthDay":
      return [`--${text.replace(/^-+/, "")}`];
    case "duration":
      return respellDuration(text);
    case "hexBinary":
      return [text.replace(/^0x|[ :-]/gi, "")];
    case "base64Binary":
      return ["", "=", "=="].map((padding) => text.replaceAll("-", "+").replaceAll("_", "/") + padding);
    case "string":
      return [text.replaceAll("_", "-")];
    default:
      return [];
  }
}

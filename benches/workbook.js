// Writes a table as an Excel workbook, with shared strings and cell references as Excel has them.
import { crc32, deflateRawSync } from "node:zlib";

/** @param {[bytes: number, value: number][]} fields */
const numbers = (fields) =>
  Buffer.from(fields.flatMap(([bytes, value]) => Array.from({ length: bytes }, (_, at) => (value / 256 ** at) % 256)));

/** @param {Record<string, string>} files */
function zip(files) {
  const [entries, directory] = /** @type {Buffer[][]} */ ([[], []]);
  let offset = 0;
  for (const [name, text] of Object.entries(files)) {
    const packed = deflateRawSync(text);
    const sizes = numbers([[4, crc32(text)], [4, packed.length], [4, Buffer.byteLength(text)], [4, name.length]]);
    const header = Buffer.concat([numbers([[4, 20], [6, 8]]), sizes]);
    const entry = Buffer.concat([Buffer.from("PK\x03\x04"), header, Buffer.from(name), packed]);
    directory.push(Buffer.from("PK\x01\x02\x14\0"), header, numbers([[10, 0], [4, offset]]), Buffer.from(name));
    entries.push(entry);
    offset += entry.length;
  }
  const [list, count] = [Buffer.concat(directory), entries.length];
  const end = numbers([[4, 0], [2, count], [2, count], [4, list.length], [6, offset]]);
  return Buffer.concat([...entries, list, Buffer.from("PK\x05\x06"), end]);
}

/** @param {(string | number)[][]} rows With at most 26 columns, and no text that XML would escape. */
export function workbook(rows) {
  /** @type {Map<string, number>} */
  const strings = new Map();
  const sheet = rows.map((row, index) => {
    const cells = row.map((value, column) => {
      const place = `${String.fromCharCode(65 + column)}${index + 1}`;
      if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
      if (!strings.has(value)) strings.set(value, strings.size);
      return `<c r="${place}" t="s"><v>${strings.get(value)}</v></c>`;
    });
    return `<row r="${index + 1}">${cells.join("")}</row>`;
  });
  const links = ["worksheet", "sharedStrings"].map((kind) => `<Relationship Id="${kind}" Type="${kind}" Target="${kind}.xml"/>`);
  return zip({
    "xl/workbook.xml": '<workbook><sheets><sheet name="Services" r:id="worksheet"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/worksheet.xml": `<worksheet><sheetData>${sheet.join("")}</sheetData></worksheet>`,
    "xl/sharedStrings.xml": `<sst>${[...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
  });
}

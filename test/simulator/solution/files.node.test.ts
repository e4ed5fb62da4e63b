import { deflateSync, strToU8, Zip, ZipDeflate, ZipPassThrough, zipSync } from 'fflate';
import { expect } from '../../support/node.js';
import { useClient } from '../client.js';
import { GARDEN, packed, unpacked, zip } from './exports.js';

/** As a stream writes it: each file's sizes follow its content. */
function streamed(files: Record<string, string | Uint8Array>) {
  const chunks: Uint8Array[] = [];
  const writer = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, content] of Object.entries(files)) {
    const file = typeof content === 'string' ? new ZipDeflate(path) : new ZipPassThrough(path);
    writer.add(file);
    file.push(typeof content === 'string' ? strToU8(content) : content, true);
  }
  writer.end();
  return Uint8Array.from(chunks.flatMap((chunk) => [...chunk]));
}

/** A zip of one file whose directory entry `change` has altered. */
function altered(content: Uint8Array, change: (data: DataView, entry: number) => void) {
  const bytes = zipSync({ 'customizations.xml': [content, { level: 0 }] });
  const data = new DataView(bytes.buffer);
  change(data, data.getUint32(bytes.length - 6, true));
  return bytes;
}

describe('reading the files of a solution', () => {
  const { sim } = useClient();

  it('unpacks a streamed zip that holds another', () => {
    const inner = streamed({ 'Other/Solution.xml': 'x'.repeat(500) });
    const { skipped } = sim.loadSolution(streamed({ 'CanvasApps/a.msapp': inner, ...unpacked(GARDEN) }));
    expect([skipped, sim.rows('gar_bed').length]).to.eql([[], 24]);
  });

  it('takes sizes from a Zip64 field', () => {
    const content = strToU8('<ImportExportXml/>');
    const sizes = new Uint8Array(16).fill(content.length, 0, 1).fill(content.length, 8, 9);
    const bytes = zipSync({ 'customizations.xml': [content, { level: 0, extra: { 0x99: sizes } }] });
    const entry = new DataView(bytes.buffer).getUint32(bytes.length - 6, true);
    // The library refuses to write the field under its own number.
    bytes[entry + 46 + 'customizations.xml'.length] = 1;
    expect(sim.loadSolution(bytes.fill(0xff, entry + 20, entry + 28)).loaded).to.have.length(1);
  });

  it('refuses an encrypted zip', () => {
    const bytes = altered(strToU8('<ImportExportXml/>'), (data, entry) => data.setUint16(entry + 8, 1, true));
    expect(() => sim.loadSolution(bytes)).to.throw('encrypted');
  });

  it('stops at a file that goes on long after its end', () => {
    const content = new Uint8Array(2_000_000);
    content.set(deflateSync(strToU8('<ImportExportXml/>')));
    const bytes = altered(content, (data, entry) => data.setUint16(entry + 10, 8, true));
    expect(() => sim.loadSolution(bytes)).to.throw('damaged, cut short');
  });

  it('finds each of 200 solutions among many files, and refuses more', () => {
    const folders = (count: number) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, index) => [
          [`s${index}/customizations.xml`, '<ImportExportXml/>'],
          ...Array.from({ length: 100 }, (_, file) => [`s${index}/notes/${file}`, '']),
        ]).flat(),
      );
    expect(sim.loadSolution(folders(200)).loaded).to.have.length(200);
    expect(() => sim.loadSolution(folders(201))).to.throw('more than 200 folders');
  });

  it('tells data from a solution by the error’s code', () => {
    expect(() => sim.loadSolution(zip({ 'data.xml': '<entities/>' })))
      .to.throw()
      .with.property('code', 'DATA_NOT_SOLUTION');
    expect(() => sim.loadSolution(packed(GARDEN).slice(0, 99)))
      .to.throw()
      .and.not.have.property('code');
  });
});

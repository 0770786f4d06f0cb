// In this process, where an edit costs milliseconds: hundreds can be tried.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closureHashes } from '../../server/src/project/closure-hashes';
import { ClassicService } from '../../server/src/tools/typescript/classic/service';
import { editedProject, randomEdits } from '../support/random-edits';

test.each(['current', 'typescript4'])(
  'with the %s compiler, a text and a fingerprint always have the same problems',
  async (toolbox) => {
    const project = editedProject(7).install(toolbox, ['typescript']);
    const service = new ClassicService({
      cwd: project.root,
      copy: { name: 'typescript', origin: 'project', from: project.root },
      options: { checkers: {}, runs: [] },
      overlay: new Map(),
      isCancelled: () => false,
      trace: {},
    });
    const known = new Map();
    let reused = 0;
    for (const step of randomEdits(project, 7, 150)) {
      service.diskChanged([], [project.root]);
      const files = (await service.select([project.path('tsconfig.json')], {})).slice(1);
      const fingerprints = await service.prepare(files);
      for (const [index, file] of files.entries()) {
        const { problems } = await service.check({ file }, { editor: false });
        // Places in other files are not stored.
        const found = problems.map(({ related, ...problem }) => problem);
        const key = [file, fs.readFileSync(file, 'utf8'), fingerprints[index]].join();
        if (fingerprints[index] === null) continue;
        if (known.has(key)) reused++;
        expect(found, `${file} after ${JSON.stringify(step)}`).toEqual(known.get(key) ?? found);
        known.set(key, found);
      }
    }
    expect(reused).toBeGreaterThan(200);
  },
);

test("a node's hash changes just when a node that it leads to does", () => {
  const node = fc.nat(7);
  const graphs = fc.array(fc.array(node, { maxLength: 3 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(graphs, node, node, (edges, changed, first) => {
    const hashesWith = (marked) =>
      closureHashes((at) => ({ text: `${at} ${at === marked}`, next: edges[at] }));
    const [before, after] = [hashesWith(undefined), hashesWith(changed)];
    after(first);
    for (const start of edges.keys()) {
      const reached = new Set([start]);
      for (const at of reached) edges[at].forEach((next) => reached.add(next));
      expect(before(start) !== after(start)).toBe(reached.has(changed));
    }
  });
  fc.assert(property, { seed: 16, numRuns: 300 });
});

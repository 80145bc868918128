// The floor: the least that any copier has to do. Its clock starts once Node has.
import { linesOf } from '../files.js';
import { answerCalls } from '../helper-process.js';
import { search, transact } from '../http.js';
import { addressOf } from '../json.js';
import { inLanes } from './lanes.js';
import { writeGroups } from './write-groups.js';

/** Under the source's ids, so that no reference has to change. */
function put(target, resources) {
  const entry = resources.map((resource) => ({
    resource,
    request: { method: 'PUT', url: addressOf(resource) },
  }));
  return transact(target, entry);
}

function* parsedLines(files, entries) {
  let resources = [];
  for (const path of files) {
    for (const line of linesOf(path)) {
      if (resources.push(JSON.parse(line)) < entries) continue;
      yield resources;
      resources = [];
    }
  }
  if (resources.length > 0) yield resources;
}

/** Writes while it reads, and reads several types at once. */
async function streamFromServer({ source, pageSize, target, entries, lanes }) {
  const pending = [];
  const running = new Set();
  async function flush(least) {
    while (pending.length >= least) {
      if (running.size >= lanes) await Promise.race(running);
      else {
        const request = put(target, pending.splice(0, entries)).then(() => running.delete(request));
        running.add(request);
      }
    }
  }
  await inLanes(lanes, source.types.values(), async (type) => {
    for await (const page of search(source.base, type, pageSize)) {
      pending.push(...page);
      await flush(entries);
    }
  });
  await flush(1);
  await Promise.all(running);
}

async function copyInGroups({ source, pageSize, target, groups, lanes }) {
  const resources = new Map();
  await inLanes(lanes, source.types.values(), async (type) => {
    for await (const page of search(source.base, type, pageSize))
      for (const resource of page) resources.set(addressOf(resource), resource);
  });
  await writeGroups({ target, groups, resources, lanes });
}

function copy(job) {
  if (job.groups) return copyInGroups(job);
  if (job.source) return streamFromServer(job);
  return inLanes(job.lanes, parsedLines(job.files, job.entries), (resources) => put(job.target, resources));
}

answerCalls({
  async copy(job) {
    const [start, before] = [performance.now(), process.cpuUsage()];
    await copy(job);
    const { user, system } = process.cpuUsage(before);
    return { seconds: (performance.now() - start) / 1000, cpuSeconds: (user + system) / 1e6 };
  },
});

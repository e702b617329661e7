import { type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

type ServerEvent = { type: string; data: string };

const [LF, CR] = [10, 13];

/** Collects events from whole lines, each with its line end: CR, LF or both. */
class Events {
  readonly list: ServerEvent[] = [];
  private type = '';
  private data: string[] = [];
  private isAfterCr = false;

  read(line: string): void {
    const endsCrLf = this.isAfterCr && line === '\n';
    this.isAfterCr = line.endsWith('\r');
    if (endsCrLf) return;
    const [, field, value] = /^([^:]*):? ?(.*)$/s.exec(line.slice(0, -1)) as string[];
    if (field === 'event') this.type = value;
    if (field === 'data') this.data.push(value);
    if (line.length > 1) return;
    if (this.data.length > 0) this.list.push({ type: this.type || 'message', data: this.data.join('\n') });
    [this.type, this.data] = ['', []];
  }
}

/** Hands over each line that ends in `text`, and returns the rest. */
function scan(text: string, work: WorkCounter, onLine: (line: string) => void): string {
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    work.count++;
    const unit = text.charCodeAt(index);
    if (unit !== LF && unit !== CR) continue;
    onLine(text.slice(start, index + 1));
    start = index + 1;
  }
  return text.slice(start);
}

/** Parses server-sent events from packets that are cut anywhere. */
export const chromeSse: GalleryCase<string[], ServerEvent[]> = {
  story: STORIES.chromeSse,
  input: (size) => ['data:', ...numbered(size - 2, () => 'abc'), '\n\n'],

  original(packets, work) {
    const events = new Events();
    let rest = '';
    for (const packet of packets) {
      // Costly: the rest was scanned before.
      rest = scan(rest + packet, work, (line) => {
        events.read(line);
      });
    }
    return events.list;
  },

  fixed(packets, work) {
    const events = new Events();
    const scanned: string[] = [];
    for (const packet of packets) {
      // Cheap: only the new packet is scanned.
      const rest = scan(packet, work, (end) => {
        events.read(scanned.splice(0).join('') + end);
      });
      scanned.push(rest);
    }
    return events.list;
  },
};

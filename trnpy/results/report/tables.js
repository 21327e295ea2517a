"use strict";
// A table through time, as compression.py wrote it. Times are milliseconds on the deck's own clock.

const MINUTE = 60e3, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
const LEVELS = 65534;
const MAX_POINTS = 1500;
// None lies between 3 h and a day: such means would turn the daily cycle into a zigzag.
const BUCKETS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 1440, 10080].map((count) => count * MINUTE);

class TimeTable {
  constructor(packed) {
    Object.assign(this, packed);
    this.edges = new Float64Array(packed.times.reduce((sum, [, count]) => sum + count, 0));
    let index = 0;
    for (const [first, count] of packed.times) {
      for (let row = 0; row < count; row++) this.edges[index++] = first + row * packed.step;
    }
    this.rows = this.edges.length - 1;
  }

  async unpack(column) {
    if (column.levels) return;
    const bytes = Uint8Array.from(atob(column.data), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const halves = new Uint8Array(await new Response(stream).arrayBuffer());
    const levels = new Uint16Array(this.rows);
    for (let row = 0, level = 0; row < this.rows; row++) {
      levels[row] = level = (level + halves[row] + 256 * halves[this.rows + row]) % 65536;
    }
    column.levels = levels;
  }

  rowAt(time) {
    let low = 0, high = this.rows - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.edges[middle] <= time) low = middle; else high = middle - 1;
    }
    return low;
  }

  // The rows at which the buckets of a stretch of time begin, and the row at which the last ends.
  buckets(from, to) {
    const first = this.rowAt(from), last = this.rowAt(to) + 1;
    const minSize = (last - first) / MAX_POINTS;
    const sizes = [1, ...BUCKETS.filter((span) => span % this.step === 0).map((span) => span / this.step)];
    const size = sizes.find((count) => count >= minSize) ?? Math.ceil(minSize);
    const rows = [];
    for (let row = first - (first % size); row < last; row += size) rows.push(row);
    rows.push(Math.min(rows.at(-1) + size, this.rows));
    return { size, rows };
  }

  summarise(column, rows) {
    const grain = (column.high - column.low) / LEVELS;
    const value = (level) => (Math.abs(column.low + grain * level) < grain / 2 ? 0 : column.low + grain * level);
    const mean = [], low = [], high = [];
    for (let bucket = 1; bucket < rows.length; bucket++) {
      let sum = 0, lowest = LEVELS, highest = 0;
      for (let row = rows[bucket - 1]; row < rows[bucket]; row++) {
        const level = column.levels[row];
        sum += level;
        lowest = Math.min(lowest, level);
        highest = Math.max(highest, level);
      }
      const isKnown = highest <= LEVELS;
      mean.push(isKnown ? value(sum / (rows[bucket] - rows[bucket - 1])) : null);
      low.push(isKnown ? value(lowest) : null);
      high.push(isKnown ? value(highest) : null);
    }
    return { mean, low, high };
  }
}

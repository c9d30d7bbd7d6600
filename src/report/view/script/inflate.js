// Raw DEFLATE (RFC 1951). The browser's own decoder is asynchronous, and a page that is printed as
// soon as it has loaded would then print without its picture.
function inflate(input, size) {
  const output = new Uint8Array(size);
  let [read, written, held, heldBits] = [0, 0, 0, 0];

  function bits(count) {
    for (; heldBits < count; heldBits += 8) {
      if (read === input.length) throw new Error("the view's data is cut short");
      held |= input[read++] << heldBits;
    }
    const value = held & ((1 << count) - 1);
    held >>>= count;
    heldBits -= count;
    return value;
  }

  // A prefix code, as the symbols that have a code of each length.
  function codeOf(lengths) {
    const byLength = Array.from({ length: 16 }, () => []);
    lengths.forEach((length, symbol) => byLength[length].push(symbol));
    return byLength;
  }

  function symbolIn(code) {
    for (let length = 1, rank = 0; length < code.length; length++) {
      rank = 2 * rank + bits(1);
      if (rank < code[length].length) return code[length][rank];
      rank -= code[length].length;
    }
    throw new Error("the view's data is damaged");
  }

  function fixedCodes() {
    const lengths = Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
    return { literals: codeOf(lengths), distances: codeOf(Array(30).fill(5)) };
  }

  function statedCodes() {
    const [literalCount, distanceCount, headCount] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
    const head = Array(19).fill(0);
    const order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
    for (const symbol of order.slice(0, headCount)) head[symbol] = bits(3);
    const [code, lengths] = [codeOf(head), []];
    while (lengths.length < literalCount + distanceCount) {
      const symbol = symbolIn(code);
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...Array(3 + bits(2)).fill(lengths.at(-1)));
      else lengths.push(...Array(symbol === 17 ? 3 + bits(3) : 11 + bits(7)).fill(0));
    }
    return { literals: codeOf(lengths.slice(0, literalCount)), distances: codeOf(lengths.slice(literalCount)) };
  }

  // Lengths and distances both double in range after every `group` symbols.
  function ranged(symbol, group) {
    const extra = Math.floor(symbol / group) - 1;
    return extra <= 0 ? symbol : ((group + (symbol % group)) << extra) + bits(extra);
  }

  function copyPacked({ literals, distances }) {
    for (let symbol = symbolIn(literals); symbol !== 256; symbol = symbolIn(literals)) {
      if (symbol < 256) {
        output[written++] = symbol;
        continue;
      }
      const end = written + (symbol === 285 ? 258 : 3 + ranged(symbol - 257, 4));
      const distance = 1 + ranged(symbolIn(distances), 2);
      for (; written < end; written++) output[written] = output[written - distance];
    }
  }

  function copyStored() {
    bits(heldBits);
    const [start, length] = [read + 4, bits(16)];
    read = start + length;
    output.set(input.subarray(start, read), written);
    written += length;
  }

  for (let isLast = false; !isLast; ) {
    isLast = bits(1) === 1;
    const kind = bits(2);
    if (kind === 0) copyStored();
    else copyPacked(kind === 1 ? fixedCodes() : statedCodes());
  }
  return output;
}

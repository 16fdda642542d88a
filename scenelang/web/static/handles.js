// Drag the points and radii that the text gives as plain numbers.

const REACH = 11; // CSS pixels

const applied = ([xx, xy, yx, yy, ox, oy], [x, y]) => [x * xx + y * yx + ox, x * xy + y * yy + oy];

function undone([xx, xy, yx, yy, ox, oy], [x, y]) {
  const determinant = xx * yy - xy * yx;
  return [((x - ox) * yy - (y - oy) * yx) / determinant, ((y - oy) * xx - (x - ox) * xy) / determinant];
}

export class Handles {
  #editor;
  #all = [];
  #text = null; // that their places refer to

  constructor(editor) {
    this.#editor = editor;
  }

  offer(handles, text) {
    [this.#all, this.#text] = [handles ?? [], text];
  }

  get points() {
    return this.#all.map(({ transform, point }) => applied(transform, point));
  }

  // The one at a place on the canvas, if the text is still the one that was drawn.
  at(view, [left, top]) {
    const distances = this.points.map((point) => view.at(...point)).map(([x, y]) => Math.hypot(x - left, y - top));
    const least = Math.min(...distances);
    return least <= REACH * devicePixelRatio && this.#text === this.#editor.text ? this.#all[distances.lastIndexOf(least)] : null;
  }

  // Starts a drag. It is moved to points of the scene, and then ended.
  grab({ transform, places, radius, centre }) {
    const text = this.#text;
    const characters = [...text];
    // A number keeps as many decimals as it has, unless a transform magnifies it.
    const magnified = Math.ceil(Math.log10(Math.max(...transform.slice(0, 4).map(Math.abs))) - 0.7);
    const decimals = places.map((place) => Math.max(characters.slice(...place).join("").split(".")[1]?.length ?? 0, magnified));
    this.#editor.endUndoStep();
    return {
      move: (point) => {
        const [x, y] = undone(transform, point);
        const [across, up] = centre ? [x - centre[0], y - centre[1]] : [];
        const values = radius ? [{ r: Math.hypot(across, up), a: Math.abs(across), b: Math.abs(up) }[radius]] : [x, y];
        this.#editor.replace(text, values.map((value, i) => [places[i], String(Number(value.toFixed(decimals[i])) + 0)]));
      },
      end: () => this.#editor.endUndoStep(),
    };
  }
}

// What is picked, shared by all views. Each view only writes to it and listens to it.

export class Selection {
  van = null;
  call = null;
  place = null;
  #listeners = [];

  onChange(listener) {
    this.#listeners.push(listener);
  }

  pickVan(van) {
    this.#set(van, null, null);
  }

  pickCall(call) {
    this.#set(call.van, call, call.place);
  }

  /** A place with several calls (a station, the depot) stays with the picked van if that calls there. */
  pickPlace(place) {
    const call = place.calls.length === 1 ? place.calls[0] : place.calls.find(({ van }) => van === this.van);
    if (call) this.pickCall(call);
    else this.#set(null, null, place);
  }

  clear() {
    this.#set(null, null, null);
  }

  #set(van, call, place) {
    Object.assign(this, { van, call, place });
    for (const listener of this.#listeners) listener(this);
  }
}

/** Keeps the class `picked` on the elements that stand for the picked van, call or place. */
export class Marks {
  #elements = new Map();
  #marked = [];

  constructor(selection) {
    selection.onChange(({ van, call, place }) => {
      for (const element of this.#marked) element.classList.remove("picked");
      this.#marked = [van, call, place].flatMap((thing) => this.#elements.get(thing) ?? []);
      for (const element of this.#marked) element.classList.add("picked");
    });
  }

  add(thing, element) {
    if (!this.#elements.has(thing)) this.#elements.set(thing, []);
    this.#elements.get(thing).push(element);
    return element;
  }
}

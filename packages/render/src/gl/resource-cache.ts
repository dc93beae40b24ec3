/** A resource that no frame has asked for in this many frames is freed. */
const FRAMES_KEPT = 120;

interface Resource {
  dispose(): void;
}

/** Textures and targets that frames make on demand. Each slot holds one, which is replaced when its version changes. */
export class ResourceCache<Kind extends Resource> {
  #slots = new Map<string, {resource: Kind; version: unknown; frame: number}>();
  #frame = 0;

  get(name: string, version: unknown, create: () => Kind): Kind {
    let slot = this.#slots.get(name);
    if (!slot || slot.version !== version) {
      const resource = create();
      slot?.resource.dispose();
      this.#slots.set(name, (slot = {resource, version, frame: 0}));
    }
    slot.frame = this.#frame;
    return slot.resource;
  }

  endFrame() {
    this.#freeBefore(++this.#frame - FRAMES_KEPT);
  }

  dispose() {
    this.#freeBefore(Infinity);
  }

  #freeBefore(oldest: number) {
    for (const [name, {resource, frame}] of this.#slots) {
      if (frame >= oldest) continue;
      resource.dispose();
      this.#slots.delete(name);
    }
  }
}

import type { Track } from "./track.js";

/** Tracks in the order in which they play. */
export class Playlist {
  readonly #tracks: Track[] = [];
  #position = 0;

  get current(): Track | undefined {
    return this.#tracks[this.#position];
  }

  // Showing the favourites reorders the playlist.
  get favourites(): Track[] {
    return this.#tracks.sort((a, b) => b.plays - a.plays).slice(0, 5);
  }

  add(track: Track): void {
    this.#tracks.push(track);
  }

  advance(): void {
    this.#position += 1;
  }
}

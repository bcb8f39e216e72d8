// The examples that the first screen offers. Each opens in the editor, and has one lesson.

import type { Options } from "../api/types";

export interface Example {
  id: string;
  title: string;
  lesson: string;
  text: string;
  options?: Partial<Options>;
}

export const HEADER = "from to reliability cost\n";

export const SOLDERING_EXAMPLES: Example[] = [
  {
    id: "weakest",
    title: "The weakest burns",
    lesson:
      "Wire 3 is by far the dearest, but it is the least reliable of its cycle, so no order saves it. " +
      "Raise its reliability from 2 to 6, and see which wire burns then.",
    text: `${HEADER}Hall Kitchen 8 10\nKitchen Shed 5 20\nShed Hall 2 500\n`,
  },
  {
    id: "ties",
    title: "Order settles ties",
    lesson:
      "All four wires are equally reliable, so the one that is soldered first burns. The best order starts " +
      "with the cheapest. Change a cost, and see the order follow.",
    text: `${HEADER}North East 5 40\nEast South 5 30\nSouth West 5 10\nWest North 5 20\n`,
  },
  {
    id: "rivals",
    title: "A wire in reserve",
    lesson:
      "Select wire 2 to see its rival, the wire that would take its place. Wire 6 has none: it is the only " +
      "way to the Barn. Then delete the line from Mill to Town, and see its rival, from Plant to Town, stand.",
    text: `${HEADER}Plant Mill 9 30\nMill Town 8 25\nTown Farm 7 15\nPlant Town 6 40\nMill Farm 3 35\nFarm Barn 1 5\n`,
  },
];

export const TREE_EXAMPLES: Example[] = [
  {
    id: "tree",
    title: "A minimum spanning tree",
    lesson:
      "With one weight for each wire, the survivors are a spanning tree: here, the least length of road that " +
      "joins every place. Shorten the road from Mill to Dock from 11 to 5, and see it enter the tree.",
    text: "from to km\nMill Town 4\nTown Farm 3\nMill Farm 6\nFarm Dock 8\nTown Dock 9\nMill Dock 11\n",
    options: { cheapest: true },
  },
  {
    id: "matrix",
    title: "A matrix of distances",
    lesson:
      "Each entry is a wire between the places of its row and its column, and 0 means that there is none. " +
      "The matrix is symmetric, so change a distance on both sides of the diagonal.",
    text:
      "     Ash Elm Fir Oak Yew\n" +
      "Ash    0  12  30  25   0\n" +
      "Elm   12   0  17  21  40\n" +
      "Fir   30  17   0   9  28\n" +
      "Oak   25  21   9   0  14\n" +
      "Yew    0  40  28  14   0\n",
    options: { cheapest: true },
  },
];

export const EXAMPLES = [...SOLDERING_EXAMPLES, ...TREE_EXAMPLES];

// Changes to the truss. A generated one is first written into the member.

import { middle, point, rows, tidy } from "./geometry.js";
import { edit, put, request, state, tell } from "./store.js";
import { perform } from "./tasks.js";

export async function editableTruss() {
  if (!state.result?.truss?.generated) return true;
  const answer = await perform("pin", request(), "Fixing the truss");
  if (!answer) return false;
  state.result.truss.generated = false;
  edit((member) => put(member, ["trusses"], answer.trusses));
  return true;
}

// Those that serve the combination on show.
function trussesOf(member) {
  const shown = state.combination || state.result?.shown;
  return rows(member.trusses).filter((truss) =>
    !truss.combinations || !shown || [truss.combinations].flat().includes(shown)
  );
}

const endsOf = (name) => String(name).split("-").map((end) => end.trim());
const joins = (name, ends) => ends.every((end) => endsOf(name).includes(end));

function dropMembers(truss, isDropped) {
  truss.members = truss.members.filter((name) => !isDropped(name));
  for (const table of [truss.forces, truss.stiffness]) {
    Object.keys(table ?? {}).filter(isDropped).forEach((name) => delete table[name]);
  }
}

async function change(alter) {
  if (await editableTruss()) edit((member) => trussesOf(member).forEach(alter));
}

export function moveNode(member, name, to) {
  trussesOf(member).filter((truss) => name in truss.nodes).forEach((
    truss,
  ) => (truss.nodes[name] = to));
}

export const joinNodes = (first, second) =>
  change((truss) => {
    const fresh = first !== second && !truss.members.some((name) => joins(name, [first, second]));
    if (fresh && first in truss.nodes && second in truss.nodes) {
      truss.members.push(`${first}-${second}`);
    }
  });

export const divideMember = (link) =>
  change((truss) => {
    const ends = endsOf(link);
    if (!truss.members.some((name) => joins(name, ends))) return;
    let number = 1;
    while (`N${number}` in truss.nodes) number++;
    truss.nodes[`N${number}`] = middle(...ends.map((end) => point(truss.nodes[end]))).map(tidy);
    dropMembers(truss, (name) => joins(name, ends));
    truss.members.push(...ends.map((end) => `${end}-N${number}`));
  });

export async function removeChosen(target) {
  if (!target) return;
  state.chosen = null;
  if (target.link) {
    await change((truss) => dropMembers(truss, (name) => joins(name, endsOf(target.link))));
  } else if (target.node) {
    await change((truss) => {
      dropMembers(truss, (name) => joins(name, [target.node]));
      delete truss.nodes[target.node];
    });
  } else {
    const path = target.plate ?? target.row ?? target.radius ??
      ("opening" in target && ["geometry", "openings", target.opening]);
    if (path) edit((member) => put(member, path, undefined));
  }
  tell("choice");
}

export const generateTruss = () =>
  edit((member) => {
    delete member.trusses;
    for (const item of [...rows(member.supports), ...rows(member.loads)]) delete item.node;
  });

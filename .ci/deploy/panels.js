// Prints a Grafana dashboard's queries as recording rules, so that promtool can parse them.
import { readFileSync } from "node:fs";
import { stringify } from "yaml";

const { panels } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const rules = panels.flatMap((panel) => panel.targets.map(({ expr, refId }) => ({ record: `panel${panel.id}${refId}`, expr })));
process.stdout.write(stringify({ groups: [{ name: "panels", rules }] }));

// Validates Kubernetes manifests against the API's schemas.
import { readFileSync } from "node:fs";
import { Deployment, StatefulSet } from "kubernetes-models/apps/v1";
import { ConfigMap, Service } from "kubernetes-models/v1";
import { parseAllDocuments } from "yaml";

const kinds = { ConfigMap, Deployment, Service, StatefulSet };

for (const file of process.argv.slice(2)) {
  for (const document of parseAllDocuments(readFileSync(file, "utf8"))) {
    const manifest = document.toJS();
    if (document.errors.length > 0 || !(manifest.kind in kinds)) {
      throw new Error(`${file}: ${document.errors[0] ?? `unknown kind ${manifest.kind}`}`);
    }
    new kinds[manifest.kind](manifest).validate();
  }
}

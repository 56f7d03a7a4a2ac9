# One of these per camera, never with more than one replica. The volume holds the spool.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: grouptrack-agent-gate
spec:
  replicas: 1
  serviceName: grouptrack-agent-gate
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: grouptrack-agent-gate}
  template:
    metadata:
      labels: {app: grouptrack-agent-gate}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8472"}
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise add GROUPTRACK_* variables for every service.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: agent-gate
          image: grouptrack:0.1.0
          args: [agent, /etc/grouptrack/site.yaml, --camera, gate, --data, /data/state, --host, 0.0.0.0, --port, "8472"]
          env:
            - {name: GROUPTRACK_JAVA_OPTS, value: -Xmx768m}
          envFrom:
            - secretRef: {name: grouptrack-environment, optional: true}
          ports:
            - {name: http, containerPort: 8472}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: site, mountPath: /etc/grouptrack, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            - {name: data, mountPath: /data}
      volumes:
        - {name: site, configMap: {name: grouptrack-site}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: grouptrack-agent-gate
spec:
  clusterIP: None
  selector: {app: grouptrack-agent-gate}
  ports:
    - {name: http, port: 8472, targetPort: http}

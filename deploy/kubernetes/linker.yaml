# Linkers share the zones between them. More linkers than kafka.partitions stand idle.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: grouptrack-linker
spec:
  replicas: 2
  serviceName: grouptrack-linker
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: grouptrack-linker}
  template:
    metadata:
      labels: {app: grouptrack-linker}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8471"}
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
        - name: linker
          image: grouptrack:0.1.0
          args: [linker, /etc/grouptrack/site.yaml, --data, /data/state, --host, 0.0.0.0, --port, "8471"]
          env:
            - {name: GROUPTRACK_JAVA_OPTS, value: -Xmx2g}
          envFrom:
            - secretRef: {name: grouptrack-environment, optional: true}
          ports:
            - {name: http, containerPort: 8471}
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
            requests: {cpu: "1", memory: 3Gi}
            limits: {memory: 3Gi}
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
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: grouptrack-linker
spec:
  clusterIP: None
  selector: {app: grouptrack-linker}
  ports:
    - {name: http, port: 8471, targetPort: http}

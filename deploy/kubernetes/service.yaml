# Every replica keeps the whole view on a disk of its own, and is ready once it has caught up.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: grouptrack-service
spec:
  replicas: 2
  serviceName: grouptrack-service
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: grouptrack-service}
  template:
    metadata:
      labels: {app: grouptrack-service}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8470", prometheus.io/scheme: https}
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
        - name: service
          image: grouptrack:0.1.0
          args: [serve, /etc/grouptrack/site.yaml, --data, /data/state]
          env:
            - {name: GROUPTRACK_JAVA_OPTS, value: "-Xmx512m -XX:+UseG1GC"}
          envFrom:
            - secretRef: {name: grouptrack-environment, optional: true}
          ports:
            - {name: http, containerPort: 8470}
          startupProbe:
            httpGet: {path: /healthz, port: http, scheme: HTTPS}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http, scheme: HTTPS}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http, scheme: HTTPS}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: site, mountPath: /etc/grouptrack, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            - {name: data, mountPath: /data}
            - {name: tls, mountPath: /run/tls, readOnly: true}
            - {name: tokens, mountPath: /run/tokens, readOnly: true}
      volumes:
        - {name: site, configMap: {name: grouptrack-site}}
        - {name: tmp, emptyDir: {}}
        - {name: tls, secret: {secretName: grouptrack-tls}}
        - {name: tokens, secret: {secretName: grouptrack-tokens}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          # A week of 100 busy cameras, with room to rewrite it.
          requests: {storage: 40Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: grouptrack-service
spec:
  selector: {app: grouptrack-service}
  ports:
    - {name: http, port: 8470, targetPort: http}

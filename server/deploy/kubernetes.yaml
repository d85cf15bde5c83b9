# Replicas on any number of machines, with one volume of scenes. It needs your image, the Secret
# "conequery", and a storage class with ReadWriteMany: see docs/deployment.md.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: conequery-scenes
spec:
  accessModes: [ReadWriteMany]
  # storageClassName: yours, unless the default one can be shared
  resources:
    requests:
      storage: 12Gi # a replaced file stays until the new one is whole
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: conequery
spec:
  # The autoscaler sets the replicas. A number here would reset them at every apply.
  selector:
    matchLabels:
      app.kubernetes.io/name: conequery
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: conequery
    spec:
      terminationGracePeriodSeconds: 45 # over the shutdown's delay and grace together
      automountServiceAccountToken: false
      enableServiceLinks: false # their variables would begin with CONEQUERY_ too
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: conequery
      containers:
        - name: conequery
          image: registry.example/conequery:1.0.0 # built from the Dockerfile
          ports:
            - name: http
              containerPort: 8080
          env:
            - name: CONEQUERY_SCENES
              value: /scenes
            - name: CONEQUERY_MAX_SCENES_TOTAL
              value: 10G
            - name: CONEQUERY_MAX_MEMORY
              value: 1G
            - name: CONEQUERY_SHUTDOWN_DELAY # while the Service stops sending to the pod
              value: "10"
            - name: CONEQUERY_SHUTDOWN_GRACE
              value: "30"
            - name: CONEQUERY_TOKEN
              valueFrom:
                secretKeyRef:
                  name: conequery
                  key: token
          resources:
            requests:
              cpu: "1"
              memory: 1536Mi
            limits:
              cpu: "2" # which is also the number of threads
              memory: 1536Mi
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: scenes
              mountPath: /scenes
      volumes:
        - name: scenes
          persistentVolumeClaim:
            claimName: conequery-scenes
---
apiVersion: v1
kind: Service
metadata:
  name: conequery
spec:
  selector:
    app.kubernetes.io/name: conequery
  ports:
    - name: http
      port: 8080
      targetPort: http
---
# By processor time alone: idle scenes stay loaded, so memory does not fall with the load.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: conequery
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: conequery
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 80
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: conequery
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: conequery

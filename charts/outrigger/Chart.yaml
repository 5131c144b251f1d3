apiVersion: v2
name: outrigger
description: Runs SparkApplications from Kubernetes on YARN or Nomad, once each
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: '>=1.29.0-0'
keywords: [spark, yarn, nomad, operator]

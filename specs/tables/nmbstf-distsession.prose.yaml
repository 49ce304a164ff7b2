spec: '29.581'
version: 17.4.0

conditions:
  prompt-ingest-failure:
    description: >-
      The MBSTF gives up within the run's time-out when it cannot pull an object from `lab.object_origin`,
      which by default is the suite's listener and answers 404. No clause limits how long it may retry.

# The clauses ask for a RedirectResponse in every redirect, but the tables mark it optional, so it is not demanded.
operations:
  Create: {clause: 5.2.2.2.1, target_nf_id_clause: 6.1.10}
  Update: {clause: 5.2.2.3.1, target_nf_id_clause: 6.1.10}
  Destroy: {clause: 5.2.2.4.1, target_nf_id_clause: 6.1.10}
  Retrieve: {clause: 5.2.2.5.1, target_nf_id_clause: 6.1.10}
  StatusSubscribe: {clause: 5.2.2.6.2, target_nf_id_clause: 6.1.10}
  StatusSubscribeMod: {clause: 5.2.2.6.3, target_nf_id_clause: 6.1.10}
  StatusUnSubscribe: {clause: 5.2.2.7.1, target_nf_id_clause: 6.1.10}

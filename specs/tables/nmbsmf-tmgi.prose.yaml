spec: '29.532'
version: 18.6.0

conditions:
  tmgi-number-refused:
    description: The MB-SMF takes this number of TMGIs in one request for not valid, though the schema allows it.
    values:
      lab.tmgi_number: 255

operations:
  AllocateTmgi:
    clause: 5.2.2.2.1
    target_nf_id_clause: 6.1.10
    errors:
      - {status: 403, cause: MANDATORY_IE_INCORRECT, when: tmgi-number-refused, strength: may, clause: 6.1.3.2.3.1-3,
         fixture: several}
      - {status: 404, cause: UNKNOWN_TMGI, when: procedure, strength: may, clause: 6.1.3.2.3.1-3}
  TMGIDeallocate:
    clause: 5.2.2.3.1
    target_nf_id_clause: 6.1.10
    errors:
      - {status: 404, cause: UNKNOWN_TMGI, when: procedure, strength: may, clause: 6.1.3.2.3.2-3}

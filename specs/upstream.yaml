# Where `specs fetch` downloads from. The form of the URL and the branch names come from public build scripts.
url: https://forge.3gpp.org/rep/all/5G_APIs

# The file of each API, and the first release that has it. The files that they refer to are found by reading them.
apis:
  namf-aiot: {file: TS29518_Namf_AIoT.yaml, since: 19}
  namf-comm: {file: TS29518_Namf_Communication.yaml, since: 15}
  namf-evts: {file: TS29518_Namf_EventExposure.yaml, since: 15}
  namf-loc: {file: TS29518_Namf_Location.yaml, since: 15}
  namf-mbs-bc: {file: TS29518_Namf_MBSBroadcast.yaml, since: 17}
  namf-mbs-comm: {file: TS29518_Namf_MBSCommunication.yaml, since: 17}
  namf-mt: {file: TS29518_Namf_MT.yaml, since: 15}
  nbsf-management: {file: TS29521_Nbsf_Management.yaml, since: 15}
  nmbsf-mbs-ud-ingest: {file: TS29580_Nmbsf_MBSUserDataIngestSession.yaml, since: 17}
  nmbsf-mbs-us: {file: TS29580_Nmbsf_MBSUserService.yaml, since: 17}
  nmbsmf-mbssession: {file: TS29532_Nmbsmf_MBSSession.yaml, since: 17}
  nmbsmf-tmgi: {file: TS29532_Nmbsmf_TMGI.yaml, since: 17}
  nmbstf-distsession: {file: TS29581_Nmbstf_DistSession.yaml, since: 17}

# A release without an entry follows its branch, REL-<release>, and its first fetch records the checksums.
pins:
  19:
    # March 2026. The checksums are those of a public mirror's copy of this commit.
    ref: bca84b60a37773133bcae97e5c6c0d10a93b47b6

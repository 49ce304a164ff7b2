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
    sha256:
      TS26510_CommonData.yaml: 789ec552e7c00e6f2ba9269c0eac6f349ba42c2eb0d058a29ef969307d3b3342
      TS26517_MBSUserServiceAnnouncement.yaml: 2f9c70b165bfb1dfa7e9bf49c6de5ec172d13ee0afbb2f02d0d317759f2d0dfb
      TS29122_CommonData.yaml: 8d498f0d969031013b5e7c704529e9e3d7e042f5548c3fddd559c456cab5729b
      TS29122_CpProvisioning.yaml: d4ba7ae58183dda78d3e342dcc35d30fcf428d48c92bc266b8bc67078dc24780
      TS29122_PfdManagement.yaml: 1aba918756f33d5a1b7fee611e2f4d46d07b8b34d6766a49a38ad4b0c92a1dc7
      TS29502_Nsmf_PDUSession.yaml: ee12d9f4474d5ea346dd4ef906ac496a38b63920eeb1a10be8b25946279a7897
      TS29503_Nudm_EE.yaml: 45049dfb7ebf261dba7f16e4b3d94d8671c0361a684668b0176741e5b74d5968
      TS29503_Nudm_PP.yaml: 1781fdcb2cfe4a837dc78bb792a7b707eecdf48a158316e5c9cfd0a8718db3d0
      TS29503_Nudm_SDM.yaml: 91812b59a5849ff5cef5aaec3189d31f3751d3dfa7f545f947686697b5b612ff
      TS29503_Nudm_UECM.yaml: 945e271b615b7d7b39f4e55062dad2910db9d5f655cc424ca3e3980c60d325d1
      TS29507_Npcf_AMPolicyControl.yaml: fdeca636d4a0b83a73bfeeffcad8cc2993a565f75783c2e090a01101d0e6ce75
      TS29508_Nsmf_EventExposure.yaml: 17ae4ddc366e0935975da26a698e9ab3ce21f755e6e8ead8108a3759fad2516e
      TS29510_Nnrf_AccessToken.yaml: 266aa5216c7d0492465df581aba62257f189dbcd7d017e44c084f6cd55004622
      TS29510_Nnrf_NFDiscovery.yaml: d86273b5bb24ef97ac7f050d0898dc63554f0e2ee50c4ef33b652d744c3b0bb1
      TS29510_Nnrf_NFManagement.yaml: 1695d7aed83f274f736518f08f8632ebde934825d571ecc029879a6616fd540a
      TS29512_Npcf_SMPolicyControl.yaml: 591e3dcfb4d22c6d8fc933efafc4b8d28bbb6b6f247dd35a4b9888226925eedc
      TS29514_Npcf_PolicyAuthorization.yaml: 815e4cea688c003a3f1fbffdcbaa0ecd0a9aa5bcb23533ff560006b6ee0cc7c0
      TS29515_Ngmlc_Location.yaml: c11715693f3171acaa669f2f7978277b3de9b27028bf578b5e7861958d43f116
      TS29517_Naf_EventExposure.yaml: 2e7d6cb101daa28ef5dc074218f495a1acdd56926c89c9db996b37d988f14846
      TS29518_Namf_AIoT.yaml: 3ad517ad4e56fff9fecfbb19ebbf0c9eb06bbe5acbaff81b83479106cbd31fc2
      TS29518_Namf_Communication.yaml: 2e17d99be053e649d5c8898866d97f810045604bde9e5882379bbd804ef83e2e
      TS29518_Namf_EventExposure.yaml: e2413c3bc98964c2d7aeb22ef709edc9dcc9b22dbb5948ef77272a7418869ac8
      TS29518_Namf_Location.yaml: 253d81a243997d8e27efa3d73e9fbe68d2bd5a34b0eb881b382f759f5246ead0
      TS29518_Namf_MBSBroadcast.yaml: 37a081c6baa95539d71660fde5836af316bf27cad76c17d740c61fa480ab894a
      TS29518_Namf_MBSCommunication.yaml: cf252f58c0600be78e0c6ca26eb7f3fe1a779d827e42418b519510e515bcd48d
      TS29518_Namf_MT.yaml: 89c113b49ce60ba5a2a96b51475d6d6b360fbc695138e4803436abfab5def740
      TS29520_Nnwdaf_AnalyticsInfo.yaml: ec8d606fdd38643224229d2a72102b8a1d5ce29554f09a12a63551d229d702ba
      TS29520_Nnwdaf_EventsSubscription.yaml: fe6295c32ea0b62329944cc61b1415f6f4ab4b6e234a50c704cfa6fa7a0fc9b1
      TS29521_Nbsf_Management.yaml: 24628a078cd8cd1456210629060c5d13569a22ed5228799de41ff78bbb491eb8
      TS29522_AMPolicyAuthorization.yaml: 883b6a23e29eac630a7c1eed981dbc38ac32edf05ccf19212099f42673e3bcec
      TS29522_MBSTMGI.yaml: 23183b4ced100cbaca699e9016f405d5f65bf06b3307402b07647c677732c52d
      TS29523_Npcf_EventExposure.yaml: b8d534628e5fa9a61e9c89d91b1b5bbc64d508568931aef7c1568f57aa07f71f
      TS29531_Nnssf_NSSelection.yaml: 8df23f16e919abda873849b365e80bb2f3577552ac8af71ee7dcbe5c1442fc81
      TS29532_Nmbsmf_MBSSession.yaml: 6e5b624879bf4bfca56a61ab701ea6a49348993f12c01aa97bb7be0e6823676f
      TS29532_Nmbsmf_TMGI.yaml: 02161c8dfe03426ee85d8367516a4e57db38027ac98b58cca20a7ceadd633dbe
      TS29536_Nnsacf_SliceEventExposure.yaml: 9615bf422fa4f7e0c151fa8c004b709cbb59b963fcec1e8837855185038a1a69
      TS29537_Npcf_MBSPolicyAuthorization.yaml: 06a8edf2ea362d255ac6d228afaf4689386f076f0f59e6c5c57e0345e245e0fe
      TS29554_Npcf_BDTPolicyControl.yaml: f6e05d09d82615519aed1f900422aa7d75bae59306e126e2c5150d1260c801e1
      TS29564_Nupf_EventExposure.yaml: f7141f4a8ad9c1ba0defcfc1d7026f3ada230e323a97d34261070124a3a5ee65
      TS29571_CommonData.yaml: 8813520ea6940852456ef9ee3ea3a8010173d204bf08b527d70bff0e5187b894
      TS29572_Nlmf_Location.yaml: 2d8bb0f0db3dcd15d8548649214a99f5b86e8936b6817ee42db48ed681e3c8ad
      TS29574_Ndccf_DataManagement.yaml: 7b91720aa8ba5bf6887fc44fb2003ac5ff86699a8d9fea6b221558ac933c93e9
      TS29580_Nmbsf_MBSUserDataIngestSession.yaml: 516afe5630ee2f8116bcf362cf3d57b31f483df132427545af7b27243adcf689
      TS29580_Nmbsf_MBSUserService.yaml: c43b0d26927b0449ab0808e03f1fb00e84fe7360def48d937730408b25a4ad42
      TS29581_Nmbstf_DistSession.yaml: 9924072e63ae4538b0f9fb04bbdcd940bb34a4701d54f1322ad06f42e79688cd
      TS29591_Nnef_EventExposure.yaml: 2379a7e26b97db1052a32cf70041288221d85b4f0375f815d81e0873deed2836

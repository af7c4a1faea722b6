package org.studyloom.signature;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.HexFormat;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.CertException;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.RuntimeOperatorException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;

/**
 * The installation's certificate authority. Its key is a file, so whoever can rewrite the database still cannot sign.
 * Each signature is made with a new key, which is certified in the signer's name and then forgotten.
 */
@Component
class Authority {
    private static final String ALGORITHM = "SHA256withECDSA";
    private static final int MAX_NAME_LENGTH = 64;
    /** A signature must verify for as long as its record is kept. RFC 5280 has this date for "no expiry". */
    private static final Instant FOR_EVER = Instant.parse("9999-12-31T23:59:59Z");

    private record Stored(byte[] certificate, byte[] privateKey) {}

    private final Stored stored;

    Authority(Secrets secrets) {
        stored = Json.read(new String(secrets.key("signing", Authority::found), StandardCharsets.UTF_8), Stored.class);
    }

    /** The certificate that a verifier must trust. */
    String pem() {
        return "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(stored.certificate())
                + "\n-----END CERTIFICATE-----\n";
    }

    String fingerprint() {
        return Hashes.sha256(stored.certificate());
    }

    /** A detached CMS signature in DER, with both certificates. */
    byte[] sign(byte[] content, String signer, Instant at) {
        try {
            X509CertificateHolder own = new X509CertificateHolder(stored.certificate());
            PrivateKey ownKey =
                    KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(stored.privateKey()));
            KeyPair once = newKeys();
            X509CertificateHolder certificate = certificate(own.getSubject(), name(signer), once.getPublic())
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                    .addExtension(
                            Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature | KeyUsage.nonRepudiation))
                    .addExtension(
                            Extension.authorityKeyIdentifier,
                            false,
                            new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(own.getSubjectPublicKeyInfo()))
                    .build(new JcaContentSignerBuilder(ALGORITHM).build(ownKey));
            CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
            generator.addSignerInfoGenerator(new JcaSimpleSignerInfoGeneratorBuilder()
                    .setSignedAttributeGenerator(new AttributeTable(
                            new Attribute(CMSAttributes.signingTime, new DERSet(new Time(Date.from(at))))))
                    .build(ALGORITHM, once.getPrivate(), certificate));
            generator.addCertificate(certificate);
            generator.addCertificate(own);
            return generator
                    .generate(new CMSProcessableByteArray(content), false)
                    .getEncoded("DER");
        } catch (GeneralSecurityException | IOException | OperatorCreationException | CMSException e) {
            throw new IllegalStateException("Cannot sign", e);
        }
    }

    /** Whether the signature is of this content, and by a key that this authority certified. */
    boolean vouchesFor(byte[] content, byte[] cms) {
        try {
            CMSSignedData signed = new CMSSignedData(new CMSProcessableByteArray(content), cms);
            var ownKey = new JcaContentVerifierProviderBuilder().build(new X509CertificateHolder(stored.certificate()));
            for (SignerInformation signer : signed.getSignerInfos()) {
                for (X509CertificateHolder certificate :
                        signed.getCertificates().getMatches(null)) {
                    if (signer.getSID().match(certificate)) {
                        return certificate.isSignatureValid(ownKey)
                                && signer.verify(new JcaSimpleSignerInfoVerifierBuilder().build(certificate));
                    }
                }
            }
            return false;
        } catch (CMSException
                | CertException
                | CertificateException
                | OperatorCreationException
                | RuntimeOperatorException
                | IllegalArgumentException
                | IOException damaged) {
            return false;
        }
    }

    private static byte[] found() {
        try {
            KeyPair keys = newKeys();
            X500Name name = name("Signing authority " + HexFormat.of().formatHex(Secrets.randomBytes(4)));
            X509CertificateHolder certificate = certificate(name, name, keys.getPublic())
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign))
                    .build(new JcaContentSignerBuilder(ALGORITHM).build(keys.getPrivate()));
            return Json.write(new Stored(
                            certificate.getEncoded(), keys.getPrivate().getEncoded()))
                    .getBytes(StandardCharsets.UTF_8);
        } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
            throw new IllegalStateException("Cannot make the signing key", e);
        }
    }

    private static X509v3CertificateBuilder certificate(X500Name issuer, X500Name subject, PublicKey key)
            throws GeneralSecurityException, IOException {
        BigInteger serial = new BigInteger(1, Secrets.randomBytes(16));
        return new JcaX509v3CertificateBuilder(
                        issuer, serial, Date.from(Instant.EPOCH), Date.from(FOR_EVER), subject, key)
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(key));
    }

    /** The name is given as a finished value, so that none of its characters is read as syntax. */
    private static X500Name name(String commonName) {
        int[] points = commonName.codePoints().limit(MAX_NAME_LENGTH).toArray();
        return new X500NameBuilder()
                .addRDN(BCStyle.O, "Studyloom")
                .addRDN(BCStyle.CN, new DERUTF8String(new String(points, 0, points.length)))
                .build();
    }

    private static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }
}

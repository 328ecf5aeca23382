package org.lungbench.study.internal;

/** Patterns for the words that lists of subjects use in European languages, in lower case and without accents. */
final class TraitWords {
    static final String ID = "(?:subject|participant|patient|proband|probanden|patienten|teilnehmer|sujet|sujeto"
            + "|paciente|participante|soggetto|paziente|proefpersoon"
            + "|pacjent|uczestnik|badany|osoba|deltagare|deelnemer|forsoksperson)(?: ?(?:id|nr|no|number|nummer|code))?"
            + "|pseudonym|id|code|kennung|identifiant|codigo|codice|identyfikator|kod";
    static final String GROUP = "group|cohort|arm|gruppe|kohorte|groupe|grupo|gruppo|groep|grupa|grupp";
    static final String SEX = "sex|gender|geschlecht|sexe|genre|sexo|genero|sesso|geslacht|plec|kon";
    static final String AGE = "age|alter|edad|eta|idade|leeftijd|wiek|alder";
    static final String HEIGHT = "(?:body )?(?:height|length)|stature|(?:korper)?(?:grosse|groesse|lange)|taille"
            + "|talla|altura|estatura|altezza|statura|lengte|wzrost|langd";
    static final String WEIGHT = "(?:body )?(?:weight|mass)|(?:korper)?gewicht|poids|peso|waga|masa ciala|vikt";

    /** A column without a heading holds notes too. */
    static final String NOTE = "notes?|comments?|remarks?|bemerkung(en)?|notiz|remarques?|notas?|opmerking|";

    static final String FEMALE = "f|w|v|k|female|woman|girl|weiblich|frau|feminin|femme|fille|femenino|mujer"
            + "|feminino|mulher|femmina|femminile|donna|vrouw|kobieta|kvinna"
            + "|madchen|maedchen|nina|menina|bambina|meisje|dziewczynka|flicka";
    static final String MALE = "m|male|man|boy|mannlich|maennlich|mann|masculin|homme|garcon|masculino|hombre"
            + "|varon|homem|maschio|maschile|uomo|mezczyzna"
            + "|junge|nino|menino|bambino|jongen|chlopiec|pojke";

    private TraitWords() {}
}
